"""Drive a plan through days on which driving and unloading take longer or shorter than planned.

`planned` turns routes into the records of `state`, `walk` drives them, and `trial` draws the days
and says what became of the plan.
"""
