<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="harbour">
  <sentence id="harbour.1" words="e0e71b8b2dccdd38" tree="a4c181a6c23bd72d" context="000000009b76a718">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <tag node="4" value="NNS" was="NN" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <label node="PP@5-6" value="PP-TMP" was="PP-CLR" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <approve by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <pin was="identical" by="root" at="2026-12-24T23:55:46Z"/>
    <pinned><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NNS"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/></pinned>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NNS"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
    <earlier tree="a4c181a6c23bd72d">
      <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-24T23:53:52Z"/>
      <tag node="4" value="NNS" was="NN" by="annotator-1" at="2026-12-24T23:53:52Z"/>
      <label node="PP@5-6" value="PP-TMP" was="PP-CLR" by="annotator-1" at="2026-12-24T23:53:52Z"/>
      <approve by="annotator-1" at="2026-12-24T23:53:52Z"/>
      <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NNS"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
    </earlier>
  </sentence>
  <sentence id="harbour.2" words="9b76a718a5e2c595" tree="8821721e74571876" context="e0e71b8b08c83d15">
    <wrap node="2" last="3" value="NX" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <head node="3" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <attach node="PP@6-7" target="VP@4-7" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <unwrap node="NP@5" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <note text="Read as &lt;time&gt; &amp; not as place" node="PP@6-7" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="NP[nb]/N" tag="DT"/><leaf n="2" category="N/N" tag="JJ"/><leaf n="3" category="N" tag="NNS"/><step category="N" children="2" head="1"/><step category="NP" children="2" head="1"/><leaf n="4" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="5" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="6" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="7" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="8" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:3 2.1:3 4.1:3 6.2:4 4.2:5 6.3:7</dependencies></result>
  </sentence>
  <sentence id="harbour.3" words="08c83d157988c3f8" tree="4d92c1b5c9b8c6e2" context="9b76a718bd51e7a6">
    <remove-null node="NP@6^1" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <add-null node="VP@5" after="5" label="NP" value="*T*" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <coindex node="+1" target="WHNP@3" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="NP[nb]/N" tag="DT"/><leaf n="2" category="N" tag="NN"/><step category="NP" children="2" head="1"/><leaf n="3" category="(NP\NP)/(S[dcl]/NP)" tag="WDT"/><leaf n="4" category="NP" tag="PRP"/><step category="S/(S\NP)" children="1" head="0"/><leaf n="5" category="(S[dcl]\NP)/NP" tag="VBD"/><step category="S[dcl]/NP" children="2" head="1"/><step category="NP\NP" children="2" head="0"/><step category="NP" children="2" head="0"/><leaf n="6" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:2 3.1:2 5.2:2U 6.1:2 5.1:4 3.2:5</dependencies></result>
  </sentence>
  <sentence id="harbour.4" words="bd51e7a6d0123b61" tree="ba43b0f9c9edccd7" context="08c83d15fb5229f1">
    <align node="NP@5" target="NP@1" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <approve by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="4" category="conj" tag="CC"/><leaf n="5" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="S/(S\NP)" children="1" head="0"/><leaf n="6" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="(S\NP)\((S\NP)/NP)" children="1" head="0"/><step category="S\((S\NP)/NP)" children="2" head="1"/><step category="S[dcl][conj]" children="2" head="1" align="5:1 6:3"/><step category="S[dcl]" children="2" head="0"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.2:3 2.1:5 2.2:6</dependencies></result>
  </sentence>
  <sentence id="harbour.5" words="fb5229f1ac3b8bac" tree="e20ed46a4294f397" context="bd51e7a6f1688ea0">
    <coordination node="NP@1-4" value="apposition" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <unlike node="UCP@6-9" value="S[adj]\NP" was="S[adj]\NP" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="," tag=","/><step category="NP" children="2" head="0"/><leaf n="3" category="(NP\NP)/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP\NP" children="2" head="0"/><step category="NP" children="2" head="0"/><leaf n="5" category="(S[dcl]\NP)/(S[adj]\NP)" tag="VBZ"/><leaf n="6" category="S[adj]\NP" tag="JJ"/><leaf n="7" category="conj" tag="CC"/><leaf n="8" category="NP[nb]/N" tag="DT"/><leaf n="9" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[adj]\NP[conj]" children="2" head="1"/><step category="S[adj]\NP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="10" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>3.1:1 5.1:1 6.1:1B 3.2:4 5.2:6 5.2:9 8.1:9</dependencies></result>
  </sentence>
  <sentence id="harbour.6" words="f1688ea0db639dd8" tree="c0df5695de1f0b25" context="fb5229f1f65db2a5">
    <controller node="S@4-5" target="NP@1" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <indices span="1" value="NP" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="NP" tag="PRP" indices="NP"/><leaf n="2" category="((S[dcl]\NP)/(S[to]\NP))/NP" tag="VBD" indices="((S[dcl]\NP_1)/(S[to]_2\NP_1:B)_2)/NP_3"/><leaf n="3" category="NP" tag="PRP"/><step category="(S[dcl]\NP)/(S[to]\NP)" children="2" head="0"/><leaf n="4" category="(S[to]\NP)/(S[b]\NP)" tag="TO"/><leaf n="5" category="S[b]\NP" tag="VB"/><step category="S[to]\NP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 4.1:1B 5.1:1B 2.3:3 2.2:4 4.2:5</dependencies></result>
  </sentence>
  <sentence id="harbour.7" words="f65db2a5f2ff4546" tree="6a9e60f7a889cb74" context="f1688ea07a325be6">
    <pin by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <category span="4" value="(NP\NP)/NP" was="((S\NP)\(S\NP))/NP" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <bracket span="3-5" value="wanted" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <rule span="3-5" value="backward-application" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <step-head span="3-5" value="left" by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <pinned><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="4" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="5" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="S[dcl]" children="2" head="0"/></pinned>
    <result converter="0.1.0" status="corrected"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="4" category="(NP\NP)/NP" tag="IN"/><leaf n="5" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="NP\NP" children="2" head="0"/><step category="NP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.2:3 4.1:3 4.2:5</dependencies></result>
  </sentence>
  <sentence id="harbour.8" words="7a325be6262eb305" tree="642958e860055f8b" context="f65db2a563f8ea8b">
    <later by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <exclude by="annotator-1" at="2026-12-24T23:53:52Z"/>
    <result converter="0.1.0" status="excluded"/>
  </sentence>
  <sentence id="harbour.9" words="63f8ea8bd271299a" context="7a325be600000000">
    <side tree="510d25d03a69f5fc">
      <approve by="annotator-1" at="2026-12-24T23:53:52Z"/>
      <result converter="0.1.0" status="approved"><leaf n="1" category="NP[nb]/N" tag="DT"/><leaf n="2" category="N" tag="NN"/><step category="NP" children="2" head="1"/><leaf n="3" category="(S[dcl]\NP)/PP" tag="VBD"/><leaf n="4" category="PP/NP" tag="IN"/><leaf n="5" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="PP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:2 3.1:2 3.2:4 4.1:5</dependencies></result>
    </side>
    <side tree="510d25d03a69f5fc">
      <role node="PP@4-5" value="adjunct" was="complement" by="annotator-2" at="2026-12-24T23:53:52Z"/>
      <result converter="0.1.0" status="corrected"><leaf n="1" category="NP[nb]/N" tag="DT"/><leaf n="2" category="N" tag="NN"/><step category="NP" children="2" head="1"/><leaf n="3" category="S[dcl]\NP" tag="VBD"/><leaf n="4" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="5" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:2 3.1:2 4.2:3 4.3:5</dependencies></result>
    </side>
  </sentence>
</patches>
