// What Swagger UI leaves out for keyboards and screen readers.
