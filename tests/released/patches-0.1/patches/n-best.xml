<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="n-best">
  <sentence id="n-best.1" words="7a325be6262eb305" tree="8bcd42419c46e3f6" context="000000007a325be6">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="3" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1</dependencies></result>
  </sentence>
  <sentence id="n-best.3" words="7bd27b0d4c309479" tree="ef109959bdc5d759" context="7a325be67bd27b0d">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="3" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1</dependencies></result>
  </sentence>
</patches>
