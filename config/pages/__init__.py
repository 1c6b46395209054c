"""The public pages are Jinja templates, which render several times quicker than Django's. The admin's are Django's."""
