"""Stand-ins for functions and classes that earlier releases had, built on those of today."""
