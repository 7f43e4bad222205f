"""Programs: from bytes to comments and to the model of code. Only this folder knows one language from another."""
