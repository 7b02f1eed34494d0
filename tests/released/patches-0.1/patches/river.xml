<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="river">
  <sentence id="river.1" words="e0e71b8b2dccdd38" tree="a4c181a6c23bd72d" context="000000001e02052a">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <approve by="annotator-2" at="2026-12-25T04:57:02Z"/>
    <note text="checked" by="annotator-2" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.2" words="1e02052a885be27a" tree="03ed22d120357a0a" context="e0e71b8b33addaf3">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.3" words="33addaf3d7033ec9" tree="ed04faefb1fe7efc" context="1e02052a06c2cb94">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.4" words="06c2cb949b42ed4a" tree="9886e0caf059a347" context="33addaf3bd51e7a6">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="((S[dcl]\NP)/PP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="(S[dcl]\NP)/PP" children="2" head="0"/><leaf n="5" category="PP/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="PP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.3:4 3.1:4 2.2:5 5.1:6</dependencies></result>
  </sentence>
  <sentence id="river.5" words="bd51e7a6d0123b61" tree="ba43b0f9c9edccd7" context="06c2cb949f265610">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="4" category="conj" tag="CC"/><leaf n="5" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="S/(S\NP)" children="1" head="0"/><leaf n="6" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="(S\NP)\((S\NP)/NP)" children="1" head="0"/><step category="S\((S\NP)/NP)" children="2" head="1"/><step category="S[dcl][conj]" children="2" head="1" align="5:1 6:3"/><step category="S[dcl]" children="2" head="0"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.2:3 2.1:5 2.2:6</dependencies></result>
  </sentence>
  <sentence id="river.6" words="9f265610775c6fd2" tree="b5ac29110be85690" context="bd51e7a600000000">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <exclude by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="excluded"/>
  </sentence>
</patches>
