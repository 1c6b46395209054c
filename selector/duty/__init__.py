"""The selector's pages about one duty: its address, the wizard, the results and a part's verdict."""
