import os

from django.core.wsgi import get_wsgi_application

from config.middleware.malformed_requests import with_checked_content_type

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = with_checked_content_type(get_wsgi_application())
