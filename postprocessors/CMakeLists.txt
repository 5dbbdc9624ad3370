turnmill_module(postprocessors USES shop process)
