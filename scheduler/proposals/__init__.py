"""Small changes to a finished roster, as the head nurse is offered them."""
