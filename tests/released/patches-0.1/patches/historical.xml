<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="historical">
  <sentence id="historical.1" words="d8f7a7357c6581cb" tree="04a29bad74689787" context="0000000045e50152">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="(NP/NP)/(NP/NP)" tag="D"/><leaf n="2" category="NP/NP" tag="N"/><step category="NP/NP" children="2" head="1"/><leaf n="3" category="NP/NP" tag="VBD"/><leaf n="4" category="N/N" tag="D"/><leaf n="5" category="N" tag="N"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><step category="NP" children="2" head="1"/><step category="NP" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="NP" children="2" head="0"/><dependencies>1.2:2 2.1:5 3.1:5 4.1:5</dependencies></result>
  </sentence>
  <sentence id="historical.2" words="45e501523524190e" tree="1a8fd378664c3ca1" context="d8f7a73500000000">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="NP/NP" tag="PRO"/><leaf n="2" category="NP/NP" tag="HVD"/><leaf n="3" category="NP/NP" tag="VBN"/><leaf n="4" category="N" tag="PRO"/><step category="NP" children="1" head="0"/><step category="NP" children="2" head="1"/><step category="NP" children="2" head="1"/><step category="NP" children="2" head="1"/><leaf n="5" category="." tag="."/><step category="NP" children="2" head="0"/><dependencies>1.1:4 2.1:4 3.1:4</dependencies></result>
  </sentence>
</patches>
