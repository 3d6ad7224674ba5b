"""The checks, the verdict and the permissible loads."""
