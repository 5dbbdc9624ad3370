turnmill_module(process USES geometry shop cutting)
