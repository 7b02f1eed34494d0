<?xml version="1.0" encoding="UTF-8"?>
<patches version="1" source="odd-trees">
  <sentence id="odd-trees.1" words="9f265610775c6fd2" tree="b5ac29110be85690" context="0000000023f3ed05">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="NP" tag="PRP"/><leaf n="2" category="(S[dcl]\NP)/NP" tag="VBD"/><leaf n="3" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><step category="S[dcl]\NP" children="2" head="0"/><step category="S[dcl]" children="2" head="1"/><leaf n="4" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1 2.2:3</dependencies></result>
  </sentence>
  <sentence id="odd-trees.2" words="23f3ed0549f615a7" tree="bb6bafee5d4c7d26" context="9f26561029533891">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NOUN"/><step category="NP" children="1" head="0"/><leaf n="2" category="(S[adj]\NP)/(S[adj]\NP)" tag="VERB"/><leaf n="3" category="S[adj]\NP" tag="NOUN"/><step category="S[adj]\NP" children="2" head="1"/><leaf n="4" category="(S[adj]\NP)\(S[adj]\NP)" tag="PUNCT"/><step category="S[adj]\NP" children="2" head="0"/><step category="S[adj]" children="2" head="1"/><dependencies>3.1:1 2.2:3 4.2:3</dependencies></result>
  </sentence>
  <sentence id="odd-trees.3" words="295338910ded9442" tree="ddbff4004a6548bc" context="23f3ed05de9e2a5e">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N/N" tag="XX"/><leaf n="2" category="N" tag="XX"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><dependencies>1.1:2</dependencies></result>
  </sentence>
  <sentence id="odd-trees.5" words="7a325be6262eb305" tree="642958e860055f8b" context="de9e2a5e63e4c296">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="S[dcl]\NP" tag="VBD"/><step category="S[dcl]" children="2" head="1"/><leaf n="3" category="." tag="."/><step category="S[dcl]" children="2" head="0"/><dependencies>2.1:1</dependencies></result>
  </sentence>
  <sentence id="odd-trees.6" words="63e4c2964086d495" tree="3d208f7c174adb0a" context="7a325be6c3a8e4fd">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N/N" tag="NN"/><leaf n="2" category="N" tag="NN"/><step category="N" children="2" head="1"/><step category="NP" children="1" head="0"/><dependencies>1.1:2</dependencies></result>
  </sentence>
  <sentence id="odd-trees.7" words="c3a8e4fd5f5d0995" tree="a6cf57e4f3004a94" context="63e4c29600000000">
    <approve by="annotator-1" at="2026-12-25T04:57:02Z"/>
    <result converter="0.1.0" status="approved"><leaf n="1" category="N" tag="NNS"/><step category="NP" children="1" head="0"/><leaf n="2" category="S[adj]\NP" tag="VBG|NN"/><step category="S[adj]" children="2" head="1"/><leaf n="3" category="." tag="."/><step category="S[adj]" children="2" head="0"/><dependencies>2.1:1</dependencies></result>
  </sentence>
</patches>
