"""Documents, sentences and the views on them, and the protocols of the stages that fill them."""
