<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="universal">
  <sentence id="universal.1" words="dc3d3347d523a10d" tree="96c63ba706aecd78" context="000000007a325be6">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="PROPN"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[adj]\NP)/(S[adj]\NP)" tag="VERB"/><leaf n="3" category="(S[adj]\NP)/(S[adj]\NP)" tag="DET"/><leaf n="4" category="S[adj]\NP" tag="NOUN"/><step category="S[adj]\NP" children="2" head="1"/><step category="S[adj]\NP" children="2" head="1"/><leaf n="5" category="(S[adj]\NP)\(S[adj]\NP)" tag="PUNCT"/><step category="S[adj]\NP" children="2" head="0"/><step category="S[adj]" children="2" head="1"/><dependencies>4.1:1 2.2:4 3.2:4 5.2:4</dependencies></result>
  </sentence>
</patches>
