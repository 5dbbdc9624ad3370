turnmill_module(operations USES stock process)
