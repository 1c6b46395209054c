"""A URLconf with faults, to show that the hostile tests can fail."""

from django.http import HttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from config import urls


@csrf_exempt
def weak(request):
    int(request.GET.get("unlinked", 1)), int(request.POST.get("typed", 1))
    return HttpResponse(f'<form method="post"><input name="typed" value="1"></form>{request.GET.get("echo", "")}')


urlpatterns = [path("weak/", weak), path("shut/", lambda request: HttpResponse(status=404)), *urls.urlpatterns]
