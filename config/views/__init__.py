"""The pages that belong to no app: errors, the health check and the sitemap."""
