<?xml version="1.0" encoding="UTF-8"?>
<patches version="3" source="weir">
  <sentence id="weir.1" words="9ec13a8606a341f2" tree="7ade389b6f2fd568" context="00000000427f4136" occurrence="1/1">
    <statement kind="link" functor="5" argument="2" by="annotator-1" at="2026-12-24T10:00:01Z">
      <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-24T10:00:01Z"/>
    </statement>
    <statement kind="unlink" functor="2" argument="5" by="annotator-1" at="2026-12-24T10:00:02Z"/>
    <statement kind="link" functor="2" argument="4" slot="2" by="annotator-1" at="2026-12-24T10:00:03Z"/>
    <statement kind="category" span="3-4" value="NP" by="annotator-1" at="2026-12-24T10:00:04Z"/>
    <statement kind="bracket" span="3-4" value="wanted" by="annotator-1" at="2026-12-24T10:00:05Z"/>
    <statement kind="rule" span="3-4" value="forward-application" by="annotator-1" at="2026-12-24T10:00:06Z"/>
    <statement kind="role" node="PP@5-6" value="adjunct" by="annotator-1" at="2026-12-24T10:00:07Z"/>
    <statement kind="attach" node="PP@5-6" target="VP@2-6" by="annotator-1" at="2026-12-24T10:00:08Z"/>
    <approve result="fbabe9310f1e92b9" by="annotator-1" at="2026-12-24T10:00:09Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="weir.2" words="427f4136432ddaab" tree="89b9733f5e0e3e08" context="9ec13a86bd51e7a6" occurrence="1/1">
    <statement kind="link" functor="5" argument="3" slot="1" by="annotator-1" at="2026-12-24T10:00:10Z">
      <fill word="5" slot="1" argument="3" by="annotator-1" at="2026-12-24T10:00:10Z"/>
    </statement>
    <approve result="c55bbb8dea835435" by="annotator-1" at="2026-12-24T10:00:11Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="4" category="((S\NP)\(S\NP))/(S[ng]\NP)" tag="IN" indices="((S_1\NP_2)_1\(S_1\NP_2)_1)/(S[ng]_3\NP_4)_3"/><leaf n="5" category="S[ng]\NP" tag="VBG" fillers="1:3"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="6" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 4.2:2 2.2:3 5.1:3B 4.3:5</dependencies></result>
  </sentence>
  <sentence id="weir.3" words="bd51e7a6d0123b61" tree="ba43b0f9c9edccd7" context="427f41361b4b3611" occurrence="1/1">
    <statement kind="gap" remnant="5" correlate="1" by="annotator-1" at="2026-12-24T10:00:12Z"/>
    <approve result="e9e680ab66f14a74" by="annotator-1" at="2026-12-24T10:00:13Z"/>
    <result converter="0.2.0" status="approved"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="4" category="conj" tag="CC"/><leaf n="5" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="S/(S\NP)" children="1" head="0"/><leaf n="6" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="(S\NP)\((S\NP)/NP)" children="1" head="0"/><step category="S\((S\NP)/NP)" children="2" head="1"/><step category="S[dcl][conj]" children="2" head="1" align="5:1 6:3"/><step category="S[dcl]" children="2" head="0"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.2:3 2.1:5 2.2:6</dependencies></result>
  </sentence>
  <sentence id="weir.4" words="1b4b361105905b69" tree="656c8f50992e7729" context="bd51e7a6d0b67bba" occurrence="1/1">
    <withdrawn key="749215718fa8ea2e" times="2"/>
  </sentence>
  <sentence id="weir.5" words="d0b67bba828de995" tree="a439c1ce725a025a" context="1b4b3611096cd2be" occurrence="1/1">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-24T10:00:16Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
    <withdrawn key="4a22de47be9371c3" restored="true"/>
  </sentence>
  <sentence id="weir.6" words="096cd2bee63c8034" tree="bcb28581f697e2c6" context="d0b67bbac0f62884" occurrence="1/1">
    <label node="PP@5-6" value="PP-TMP" was="PP-CLR" by="annotator-1" at="2026-12-24T10:00:17Z"/>
    <approve result="fbabe9310f1e92b9" by="annotator-2" at="2026-12-24T10:00:18Z"/>
    <result converter="0.2.0" status="corrected" edited="a3a7bce881918175"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
    <covered key="061ce36fcb85e577"/>
  </sentence>
  <sentence id="weir.7" words="c0f62884b78ede3e" tree="dca7cd551de842d8" context="096cd2be00000000" occurrence="1/1">
    <statement kind="conjoin" first="1" second="3" by="annotator-1" at="2026-12-24T10:00:14Z"/>
    <result converter="0.2.0" status="converted"><leaf n="1" category="N" tag="NNS"/><leaf n="2" category="conj" tag="CC"/><leaf n="3" category="N" tag="NNS"/><step category="N[conj]" children="2" head="1"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><leaf n="4" category="(S[dcl]\NP)/(S[to]\NP)" tag="VBD"/><leaf n="5" category="(S[to]\NP)/(S[b]\NP)" tag="TO"/><leaf n="6" category="S[b]\NP" tag="VB"/><step category="S[to]\NP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>4.1:1 5.1:1B 6.1:1B 4.1:3 5.1:3B 6.1:3B 4.2:5 5.2:6</dependencies></result>
  </sentence>
</patches>
