"""Load-shortening curves, progressive collapse and closed-form strength."""
