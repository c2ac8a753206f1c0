"""The editor: what each action does, what is shown after it, and the widget that joins them."""
