"""What `cruceta serve` does at the start, and in each worker process."""
