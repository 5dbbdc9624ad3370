turnmill_module(engine USES geometry shop planner postprocessors simulator)
