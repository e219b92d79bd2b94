"""Write an lrmhost plugin in Python or Sage.

Pass your mathematics to serve(), as a generator of words or a subclass of Code. A word is a string
such as "11000", with bit 0 first, and move j turns bits j and j+1 (mod n) from 10 into 01.
For a code of an (s,t,n) scheme, see Scheme.
"""

from ._call import memory_limit, report
from ._code import Code, Option
from ._errors import BadInput, NotFound, NotServed
from ._scheme import Scheme
from ._serve import serve
from ._word import apply_move, height

__all__ = [
    "BadInput", "Code", "NotFound", "NotServed", "Option", "Scheme",
    "apply_move", "height", "memory_limit", "report", "serve",
]
