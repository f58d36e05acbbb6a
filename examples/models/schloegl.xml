<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="schloegl">
    <notes>
      <p xmlns="http://www.w3.org/1999/xhtml">Schlögl's autocatalytic reaction, with constants that put its equilibria at 1, 2 and 3.</p>
    </notes>
    <listOfCompartments>
      <compartment id="vessel" size="2" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="X" compartment="vessel" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="A" compartment="vessel" initialConcentration="2" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="true"/>
      <species id="B" compartment="vessel" initialConcentration="6" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="true"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="k1" value="3" constant="true"/>
      <parameter id="k2" value="1" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="autocatalysis" reversible="true">
        <listOfReactants>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
          <speciesReference species="X" stoichiometry="2" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="X" stoichiometry="3" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/>
              <ci>vessel</ci>
              <apply><power/><ci>X</ci><cn type="integer">2</cn></apply>
              <apply><minus/>
                <apply><times/><ci>k1</ci><ci>A</ci></apply>
                <apply><times/><ci>k2</ci><ci>X</ci></apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="decay" reversible="true">
        <listOfReactants>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/>
              <ci>vessel</ci>
              <apply><minus/>
                <apply><times/><ci>k</ci><ci>X</ci></apply>
                <ci>B</ci>
              </apply>
            </apply>
          </math>
          <listOfLocalParameters>
            <localParameter id="k" value="11"/>
          </listOfLocalParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
