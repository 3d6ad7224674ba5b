"""What each rule set covers and demands: its loads, factors and checks."""
