"""Speed, memory and page weight, measured on the real server. docs/speed.md has the method."""
