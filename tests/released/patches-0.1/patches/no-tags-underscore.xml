<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="no-tags-underscore">
  <sentence id="no-tags-underscore.1" words="8f45ece163b343fb" tree="bc636a4ff176d776" context="00000000da8df92a">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="_"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[adj]\NP)/(S[adj]\NP)" tag="_"/><leaf n="3" category="(S[adj]\NP)/(S[adj]\NP)" tag="_"/><leaf n="4" category="S[adj]\NP" tag="_"/><step category="S[adj]\NP" children="2" head="1"/><step category="S[adj]\NP" children="2" head="1"/><leaf n="5" category="(S[adj]\NP)\(S[adj]\NP)" tag="_"/><step category="S[adj]\NP" children="2" head="0"/><step category="S[adj]" children="2" head="1"/><dependencies>4.1:1 2.2:4 3.2:4 5.2:4</dependencies></result>
  </sentence>
  <sentence id="no-tags-underscore.2" words="da8df92a04b73506" tree="12298555b65ddb1e" context="8f45ece100000000">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N/N" tag="_"/><leaf n="2" category="N" tag="_"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><leaf n="3" category="S[adj]\NP" tag="_"/><leaf n="4" category="(S[adj]\NP)\(S[adj]\NP)" tag="_"/><step category="S[adj]\NP" children="2" head="0"/><step category="S[adj]" children="2" head="1"/><dependencies>1.1:2 3.1:2 4.2:3</dependencies></result>
  </sentence>
</patches>
