"""Starts the Nook jar, as a Jupyter kernel or as the ``nook`` command.

Every launch passes through here, so these modules import nothing at their top that Python has not
loaded already. ``java -jar nook.jar install`` copies them too, for those who have no pip.
"""
