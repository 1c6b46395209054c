"""What happens to every request on its way in and out. `settings.MIDDLEWARE` gives the order."""
