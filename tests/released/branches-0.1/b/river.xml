<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="river">
  <sentence id="river.1" words="e0e71b8b2dccdd38" tree="a4c181a6c23bd72d" context="000000001e02052a">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-31T09:21:37Z"/>
    <approve by="annotator-1" at="2026-12-31T09:21:37Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.2" words="1e02052a885be27a" tree="03ed22d120357a0a" context="e0e71b8b33addaf3">
    <exclude by="annotator-2" at="2026-12-31T09:21:37Z"/>
    <result converter="0.1.0" status="excluded"/>
  </sentence>
  <sentence id="river.3" words="33addaf3d7033ec9" tree="ed04faefb1fe7efc" context="1e02052a571c07b3">
    <approve by="annotator-2" at="2026-12-31T09:21:37Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="((S[dcl]\NP)/PP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="(S[dcl]\NP)/PP" children="2" head="0"/><leaf n="5" category="PP/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="PP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.3:4 3.1:4 2.2:5 5.1:6</dependencies></result>
  </sentence>
</patches>
