"""The site and earthworks."""
