"""A quote as its readers get it: the page's content, the PDF and the spreadsheets."""
