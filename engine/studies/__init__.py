"""Studies that run the checks or the models many times: damage, ageing, sizing and others."""
