turnmill_module(stock USES geometry shop cutting)
