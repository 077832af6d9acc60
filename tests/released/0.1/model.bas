NAME          sample
 UL x         _dummy_
 XU é        labour
 XU =z        a+b
ENDATA
