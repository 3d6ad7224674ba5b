"""The limit states of the hull girder, one file a model."""
