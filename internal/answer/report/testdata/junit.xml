<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="loadpath tower@3" tests="6" failures="2" errors="0" skipped="3">
  <testsuite name="cardinality" tests="1" failures="0" errors="0" skipped="0">
    <testcase classname="tower.cardinality" name="cardinality"></testcase>
  </testsuite>
  <testsuite name="floating-part" tests="1" failures="1" errors="0" skipped="0">
    <testcase classname="tower.floating-part" name="梁1, B2, #3 and 3 more [822708cd]">
      <failure message="Members 梁1, B2 and 4 more reach no support, so the model cannot be solved. Link this part to the rest of the structure, give it supports, or delete it." type="error">Members 梁1, B2 and 4 more reach no support, so the model cannot be solved. Link this part to the rest of the structure, give it supports, or delete it.&#xA;at (-1.5, 2, 0) m&#xA;#1 0000000000000000000001 IfcStructuralCurveMember 梁1&#xA;#2 0000000000000000000002 IfcStructuralCurveMember B2&#xA;#3 0000000000000000000003 IfcStructuralCurveMember&#xA;#4 0000000000000000000004 IfcStructuralCurveMember B4&#xA;#5 0000000000000000000005 IfcStructuralCurveMember B5&#xA;#600 0000000000000000000600 IfcStructuralCurveMember B6</failure>
    </testcase>
  </testsuite>
  <testsuite name="invalid-global-id" tests="1" failures="0" errors="0" skipped="1">
    <testcase classname="tower.invalid-global-id" name="#30 [3b553f62]">
      <skipped message="warning: IfcWall #30 has the GlobalId &#39;bad&#39;."></skipped>
      <system-out>IfcWall #30 has the GlobalId &#39;bad&#39;.&#xA;line 44 of the file&#xA;#30 bad IfcWall</system-out>
    </testcase>
  </testsuite>
  <testsuite name="joint-gap" tests="1" failures="0" errors="0" skipped="1">
    <testcase classname="tower.joint-gap" name="joint-gap">
      <skipped message="nothing to look at"></skipped>
    </testcase>
  </testsuite>
  <testsuite name="orphan-connection" tests="1" failures="1" errors="0" skipped="0">
    <testcase classname="tower.orphan-connection" name="=cmd\x1b[31m\u009b\u202e\n&lt;b&gt;&amp;&#34; [b8e57e32]">
      <failure message="A support is lost: =cmd\x1b[31m\u009b\u202e\n&lt;b&gt;&amp;&#34; stands alone." type="error">A support is lost: =cmd\x1b[31m\u009b\u202e\n&lt;b&gt;&amp;&#34; stands alone.&#xA;at (9, 0, 0) m&#xA;#20 0000000000000000000020 IfcStructuralPointConnection =cmd\x1b[31m\u009b\u202e\n&lt;b&gt;&amp;&#34;</failure>
    </testcase>
  </testsuite>
  <testsuite name="undefined-joint" tests="1" failures="0" errors="0" skipped="1">
    <testcase classname="tower.undefined-joint" name="#40 [6bb9baa6]">
      <skipped message="info: Joint #40 is NOTDEFINED."></skipped>
      <system-out>Joint #40 is NOTDEFINED.&#xA;at (5, 0, 0) m&#xA;#40 0000000000000000000040 IfcRelConnectsPathElements</system-out>
    </testcase>
  </testsuite>
</testsuites>
