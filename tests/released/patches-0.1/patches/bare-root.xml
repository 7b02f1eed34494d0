<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="bare-root">
  <sentence id="bare-root.1" words="da8df92a04b73506" tree="c24a0b2f60c6bae1" context="00000000767b8f3e">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="NP[nb]/N" tag="DT"/><leaf n="2" category="N" tag="NN"/><step category="NP" children="2" head="1"/><leaf n="3" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="4" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:2 3.1:2</dependencies></result>
  </sentence>
  <sentence id="bare-root.2" words="767b8f3e61c56c70" tree="3d8b101a08ee0f7a" context="da8df92a00000000">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="3" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1</dependencies></result>
  </sentence>
</patches>
