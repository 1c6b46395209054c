"""Files that wait between their upload and their save."""

import uuid
from collections.abc import Sequence
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.models import Upload
from catalog.sheets.size_limits import MAX_BYTES

_KEPT_FOR = timedelta(days=1)


def uploads_of(request: HttpRequest) -> list[Upload]:
    """The files just sent, or else those of the preview."""
    if files := request.FILES.getlist("files"):
        return keep(files, request.user.pk or 0)
    try:
        batch = uuid.UUID(request.POST.get("batch") or request.GET.get("batch", ""))
    except ValueError as error:
        raise ValidationError(_("Choose a file.")) from error
    if uploads := list(Upload.objects.filter(batch=batch, owner=request.user.pk)):
        return uploads
    raise ValidationError(_("Those files are already saved, or no longer here. Choose them again."))


def keep(files: Sequence[UploadedFile], owner: int) -> list[Upload]:
    if sum(file.size or 0 for file in files) > MAX_BYTES:
        raise ValidationError(_("The upload is larger than 20 MB."))
    Upload.objects.filter(made__lt=timezone.now() - _KEPT_FOR).delete()
    batch = uuid.uuid4()
    uploads = [Upload(batch=batch, owner_id=owner, name=file.name or "", data=file.read()) for file in files]
    return Upload.objects.bulk_create(uploads)
