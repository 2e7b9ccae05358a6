<x><sheet name="S" r:id="1"/><numFmt numFmtId="164" formatCode="[h]:mm\ &quot;d&quot;"/>
<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>
<sheetData><row><c t="str"><v>Date</v></c><c t="str"><v>Time</v></c><c t="str"><v>y</v></c></row>
<row><c s="1"><v>45350</v></c><c s="2"><v>0.5</v></c><c><v>3</v></c></row>
<row><c s="1"><f>A2+1</f></c><c s="2"><v>0.25</v></c><c t="e"><v>#N/A</v></c></row></sheetData></x>
