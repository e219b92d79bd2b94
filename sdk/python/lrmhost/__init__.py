"""Write an lrmhost plugin in Python or Sage.

Subclass Code with your mathematics, and pass the class to serve(). A word is a string such
as "11000", with bit 0 first, and move j turns bits j and j+1 (mod n) from 10 into 01.
"""

from ._call import memory_limit, report
from ._code import BadInput, Code, NotServed, Option, apply_move
from ._serve import serve

__all__ = ["BadInput", "Code", "NotServed", "Option", "apply_move", "memory_limit", "report", "serve"]
