<?xml version="1.0" encoding="UTF-8"?>
<patches version="2" source="river">
  <sentence id="river.1" words="e0e71b8b2dccdd38" tree="a4c181a6c23bd72d" context="000000001e02052a" occurrence="1/1">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-31T09:21:29Z"/>
    <approve result="fbabe9310f1e92b9" by="annotator-1" at="2026-12-31T09:21:30Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.2" words="1e02052a885be27a" tree="03ed22d120357a0a" context="e0e71b8b33addaf3" occurrence="1/1">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-31T09:21:30Z"/>
    <approve result="fbabe9310f1e92b9" by="annotator-1" at="2026-12-31T09:21:30Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.3" words="33addaf3d7033ec9" tree="ed04faefb1fe7efc" context="1e02052a571c07b3" occurrence="1/1">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-31T09:21:31Z"/>
    <approve result="fbabe9310f1e92b9" by="annotator-1" at="2026-12-31T09:21:31Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.5" words="dc413d31931d7fd7" tree="caeb5f0e08602447" context="571c07b30ed627f7" occurrence="1/1">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-31T09:21:31Z"/>
    <approve result="fbabe9310f1e92b9" by="annotator-1" at="2026-12-31T09:21:32Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="river.7" words="8572268c9af1cda9" tree="ab82b7344c83cc98" context="0ed627f700000000" occurrence="1/1">
    <exclude by="annotator-1" at="2026-12-31T09:21:32Z"/>
    <result converter="0.2.0" status="excluded"/>
  </sentence>
</patches>
