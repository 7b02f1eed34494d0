<?xml version="1.0" encoding="UTF-8"?>
<patches version="2" source="quay">
  <sentence id="quay.1" words="94a5124831fe38af" tree="4e04159b0f7a47c5" context="000000000f4668a8" occurrence="1/1">
    <split word="3" after="2" by="annotator-1" at="2026-12-25T06:08:20Z"/>
    <tag node="3.2" value="DT" was="IN" by="annotator-1" at="2026-12-25T06:08:21Z"/>
    <attach node="3.2" target="NP@4" by="annotator-1" at="2026-12-25T06:08:21Z"/>
    <approve result="9978fd89bc3789f7" by="annotator-1" at="2026-12-25T06:08:22Z"/>
    <result converter="0.2.0" status="corrected" edited="a22c9347cad9b0b3"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/PP" tag="VBP"/><leaf n="3" until="2" category="PP/NP" tag="IN"/><leaf n="3" after="2" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="PP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="5" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.2:3 3.1:5 4.1:5</dependencies></result>
  </sentence>
  <sentence id="quay.2" words="0f4668a8f981bc8c" tree="a410804305de2656" context="94a51248f20c7a82" occurrence="1/1">
    <join span="1-2" by="annotator-1" at="2026-12-25T06:09:52Z"/>
    <respell word="1-2" text="its" by="annotator-1" at="2026-12-25T06:09:53Z"/>
    <tag node="1-2" value="PRP$" was="PRP" by="annotator-1" at="2026-12-25T06:09:54Z"/>
    <result converter="0.2.0" status="corrected" edited="7f6608868d4f960b"><leaf n="1" last="2" text="its" category="NP[nb]/N" tag="PRP$"/><leaf n="3" category="N" tag="NN"/><step category="NP" children="2" head="1"/><leaf n="4" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="5" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:2 3.1:2</dependencies></result>
  </sentence>
  <sentence id="quay.3" words="f20c7a821ff67715" tree="a0eb78e3ec47c072" context="0f4668a89ec13a86" occurrence="1/1">
    <role node="PP@6-7" value="complement" was="adjunct" suggested="role" probability="0.874" by="annotator-1" at="2026-12-25T06:08:37.271662Z" batch="2026-12-25T06:08:37.271662Z"/>
    <result converter="0.2.0" status="converted"><leaf n="1" category="NP[nb]/N" tag="DT"/><leaf n="2" category="N/N" tag="NNP"/><leaf n="3" category="N/N" tag="NNP"/><leaf n="4" category="N" tag="NN"/><step category="N" children="2" head="1"/><step category="N" children="2" head="1"/><step category="NP" children="2" head="1"/><leaf n="5" category="(S[dcl]\NP)/PP" tag="VBD"/><leaf n="6" category="PP/NP" tag="IN"/><leaf n="7" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="PP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="8" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:4 2.1:4 3.1:4 5.1:4 5.2:6 6.1:7</dependencies></result>
  </sentence>
  <sentence id="quay.4" words="9ec13a8606a341f2" tree="7ade389b6f2fd568" context="f20c7a82767b8f3e" occurrence="1/1">
    <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-25T06:08:26.376333Z" batch="2026-12-25T06:08:26.376333Z"/>
    <result converter="0.2.0" status="corrected"><leaf n="1" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="NP[nb]/N" tag="DT"/><leaf n="4" category="N" tag="NN"/><step category="NP" children="2" head="1"/><step category="S[dcl]\NP" children="2" head="0"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 5.2:2 2.2:4 3.1:4 5.3:6</dependencies></result>
  </sentence>
  <sentence id="quay.5" words="767b8f3e61c56c70" tree="7947913d3738768c" context="9ec13a865aae39f1" occurrence="1/1">
    <label node="NP@1-3" value="S" was="NP" repair="true" by="annotator-1" at="2026-12-25T06:08:27Z"/>
    <approve result="af98d815e277ef67" by="annotator-1" at="2026-12-25T06:08:27Z"/>
    <result converter="0.2.0" status="corrected" edited="535252d687e4603f"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="3" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1</dependencies></result>
  </sentence>
  <sentence id="quay.6" words="5aae39f11fbfa1cd" tree="091ca3c8b86bfa33" context="767b8f3e71f7ee3b" occurrence="1/1">
    <wrap node="1" last="2" value="NML" by="annotator-2" at="2026-12-25T06:08:29Z"/>
    <approve result="f5415e12724faacf" by="annotator-2" at="2026-12-25T06:08:30Z"/>
    <role node="PP@5-6" value="adjunct" was="complement" by="judge" at="2026-12-25T06:09:09Z"/>
    <approve result="ea98fe83f607d456" by="judge" at="2026-12-25T06:09:10Z"/>
    <result converter="0.2.0" status="corrected" edited="7838dc3c44b7b3e7"><leaf n="1" category="(N/N)/(N/N)" tag="JJ"/><leaf n="2" category="N/N" tag="NN"/><step category="N/N" children="2" head="1"/><leaf n="3" category="N" tag="NNS"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><leaf n="4" category="S[dcl]\NP" tag="VBD"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.2:2 2.1:3 4.1:3 5.2:4 5.3:6</dependencies></result>
    <adjudication choice="1" by="judge" at="2026-12-25T06:09:07Z">
      <taken side="2" span="4-5"/>
      <side tree="091ca3c8b86bfa33">
        <wrap node="1" last="2" value="NML" by="annotator-2" at="2026-12-25T06:08:29Z"/>
        <approve result="f5415e12724faacf" by="annotator-2" at="2026-12-25T06:08:30Z"/>
        <result converter="0.2.0" status="corrected" edited="7838dc3c44b7b3e7"><leaf n="1" category="(N/N)/(N/N)" tag="JJ"/><leaf n="2" category="N/N" tag="NN"/><step category="N/N" children="2" head="1"/><leaf n="3" category="N" tag="NNS"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><leaf n="4" category="(S[dcl]\NP)/PP" tag="VBD"/><leaf n="5" category="PP/NP" tag="IN"/><leaf n="6" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="PP" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.2:2 2.1:3 4.1:3 4.2:5 5.1:6</dependencies></result>
      </side>
      <side tree="091ca3c8b86bfa33">
        <role node="PP@5-6" value="adjunct" was="complement" by="annotator-1" at="2026-12-25T06:08:27Z"/>
        <approve result="2ef7bf7064669020" by="annotator-1" at="2026-12-25T06:08:28Z"/>
        <result converter="0.2.0" status="corrected"><leaf n="1" category="N/N" tag="JJ"/><leaf n="2" category="N/N" tag="NN"/><leaf n="3" category="N" tag="NNS"/><step category="N" children="2" head="1"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><leaf n="4" category="S[dcl]\NP" tag="VBD"/><leaf n="5" category="((S\NP)\(S\NP))/NP" tag="IN"/><leaf n="6" category="N" tag="NN"/><step category="NP" children="1" head="0"/><step category="(S\NP)\(S\NP)" children="2" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:3 2.1:3 4.1:3 5.2:4 5.3:6</dependencies></result>
      </side>
    </adjudication>
  </sentence>
  <sentence id="quay.7" words="71f7ee3b82ab35e1" tree="d0457a6342010c85" context="5aae39f1570d7e2b" occurrence="1/1">
    <role node="PP@3-4" value="complement" was="adjunct" by="annotator-1" at="2026-12-25T06:08:35Z"/>
    <approve result="af6a79538110ae79" by="annotator-1" at="2026-12-25T06:08:35Z"/>
    <result converter="0.2.0" profile="rebank" status="corrected"><leaf n="1" category="NP/N" tag="DT"/><leaf n="2" category="N/PP" tag="NN"/><leaf n="3" category="PP/NP" tag="IN"/><leaf n="4" category="N" tag="NNP"/><step category="NP" children="1" head="0"/><step category="PP" children="2" head="0"/><step category="N" children="2" head="0"/><step category="NP" children="2" head="1"/><leaf n="5" category="(S[dcl]\NP)/PR" tag="VBD"/><leaf n="6" category="PR" tag="RP"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="7" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:2 5.1:2 2.1:3 3.1:4 5.2:6</dependencies></result>
  </sentence>
  <sentence id="quay.8" words="570d7e2be1d2bdf9" tree="ecdc4121dfc655bd" context="71f7ee3b00000000" occurrence="1/1">
    <dismiss kind="compound" span="1-3" by="annotator-1" at="2026-12-25T06:08:25Z"/>
    <result converter="0.2.0" status="converted"><leaf n="1" category="N/N" tag="NN"/><leaf n="2" category="N/N" tag="NN"/><leaf n="3" category="N" tag="NNS"/><step category="N" children="2" head="1"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><leaf n="4" category="S[dcl]\NP" tag="VBP"/><step category="S[dcl]" children="2" head="1"/><leaf n="5" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>1.1:3 2.1:3 4.1:3</dependencies></result>
  </sentence>
</patches>
