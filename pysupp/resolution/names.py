"""The gender of common Spanish first names, which tags leave out."""

_WOMEN = """
adela adriana alba alejandra alicia amparo ana ángela ángeles antonia beatriz begoña belén blanca
carla carlota carmen carolina catalina cecilia celia clara claudia concha consuelo cristina diana
dolores elena elisa elvira emilia emma esperanza ester esther eva francisca gabriela gloria inés
irene isabel josefa juana julia laura leonor lidia lola lourdes lucía luisa maite manuela margarita
maría marina marisa marta mercedes mónica montserrat natalia nieves nuria olga paloma patricia paula
pilar raquel rocío rosa sandra sara silvia sofía soledad sonia susana teresa verónica victoria
"""
_MEN = """
adrián agustín alberto alejandro alfonso alfredo álvaro andrés ángel antonio arturo borja carlos
césar daniel david diego eduardo emilio enrique ernesto esteban federico felipe félix fernando
francisco gabriel gonzalo guillermo gustavo héctor hugo ignacio iván jaime javier jesús joaquín
jordi jorge josé josep juan julián julio lorenzo lucas luis manuel marcos mariano mario martín mateo
miguel nicolás óscar pablo paco pedro pepe rafael ramón raúl ricardo roberto rodrigo rubén sergio
tomás vicente víctor
"""

GENDERS = dict.fromkeys(_WOMEN.split(), "feminine") | dict.fromkeys(_MEN.split(), "masculine")
