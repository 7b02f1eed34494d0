<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="switchboard">
  <sentence id="switchboard.2" words="d2f6c8e86a7b7e2f" tree="f659354faf93c7ed" context="28026e5925f01847">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="S[intj]" tag="UH"/><leaf n="2" category="." tag="."/><step category="S[intj]" children="2" head="0"/><leaf n="3" category=":" tag=":"/><step category="S[intj]" children="2" head="0"/><dependencies></dependencies></result>
  </sentence>
  <sentence id="switchboard.3" words="25f01847debe56a1" tree="a69065b13884bfce" context="d2f6c8e8495ffe52">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="S/S" tag="UH"/><leaf n="2" category="," tag=","/><leaf n="7" category="NP" tag="PRP"/><leaf n="8" category=":" tag=":"/><leaf n="9" category="(S[dcl]\NP)/NP" tag="VBP"/><leaf n="10" category="N/N" tag="CD"/><leaf n="11" category="N" tag="NNS"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="1"/><step category="S[dcl]" children="2" head="1"/><step category="S[dcl]" children="2" head="1"/><step category="S[dcl]" children="2" head="1"/><leaf n="12" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><leaf n="13" category=":" tag=":"/><step category="S[dcl]" children="2" head="0"/><dependencies>5.1:3 1.1:5 5.2:7 6.1:7</dependencies></result>
  </sentence>
  <sentence id="switchboard.4" words="495ffe5208e1e556" tree="45faa794b26636f7" context="25f0184700000000">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="^PRP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[adj]\NP)/(S[adj]\NP)" tag="^VBP"/><leaf n="3" category="(S[adj]\NP)/(S[adj]\NP)" tag="^PRP$"/><leaf n="4" category="S[adj]\NP" tag="^NNS^POS"/><step category="S[adj]\NP" children="2" head="1"/><step category="S[adj]\NP" children="2" head="1"/><step category="S[adj]" children="2" head="1"/><leaf n="5" category="." tag="."/><step category="S[adj]" children="2" head="0"/><leaf n="6" category=":" tag=":"/><step category="S[adj]" children="2" head="0"/><dependencies>4.1:1 2.2:4 3.2:4</dependencies></result>
  </sentence>
</patches>
