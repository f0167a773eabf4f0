"""From a document to a format, through the templates in templates/."""
