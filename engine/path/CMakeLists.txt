mutlin_stage(path USES base text core labels values syntax)
