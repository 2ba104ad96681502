// The server's messages in Spanish, a clause to a line. A * stands for a name or a number, and a ~
// for another clause. The first line that fits is taken. A test finds each English one in the code.
export default String.raw`
did you mean *? | ¿quiso decir $1?
expected one of * | se esperaba uno de: $1
rows or cells that cannot be used are left out (rows: *, cells: *), as at line *: ~ | se omiten las filas o celdas inutilizables (filas: $1, celdas: $2), como en la línea $3: $4
~: at line * | $1: en la línea $2
~: * rows, such as line * | $1: $2 filas, como la línea $3
row skipped: ~ | fila omitida: $1
a gust above 3 times the mean plus 10 m/s is suspect, but counts | una ráfaga sobre 3 veces la media más 10 m/s es sospechosa, pero cuenta
a gust above 60 m/s may be a logger's marker for no value, but counts | una ráfaga sobre 60 m/s puede ser la marca de dato faltante del registrador, pero cuenta
a gust below its mean is suspect, and is estimated instead | una ráfaga menor que su media es sospechosa, y se reemplaza por una estimación
an impossible wind speed or direction is rejected | se rechaza una velocidad o dirección imposible
a stamp comes again, and the later row replaces the earlier | una hora se repite, y la fila posterior reemplaza a la anterior
a tag comes twice with one stamp, and the later row replaces the earlier | una variable se repite con la misma hora, y la fila posterior reemplaza a la anterior
every wind speed is 0 | todas las velocidades son 0
the anemometer seems dead or stuck | el anemómetro parece averiado o atascado
there are no gusts, and a mean over more than an hour gives none, so this wind can drive no emissions | no hay ráfagas, y no se pueden estimar de medias de más de una hora, así que este viento no permite calcular emisiones
use gusts, or means of an hour or less | use ráfagas, o medias de una hora o menos
impossible rain is rejected | se rechaza una lluvia imposible
rain above 25 mm in an hour is suspect, but counts | una lluvia sobre 25 mm en una hora es sospechosa, pero cuenta
the rain counter spikes, dips or falls for no known reason, so its rain is in doubt: ~ before * | el contador de lluvia salta o baja sin razón conocida, así que su lluvia es dudosa: $1 antes de $2
once | una vez
* times, first | $1 veces, la primera
if it restarts each day, set the station's rain_counter_restarts_at | si se reinicia cada día, indique rain_counter_restarts_at en la estación
* is read as amounts, but ~ falls and looks like a counter | $1 se lee como lluvia por intervalo, pero $2 baja y parece un total acumulado
never | nunca
hardly ever | casi nunca
* is read as a counter, as its values suggest | $1 se lee como total acumulado, según sugieren sus valores
* is read as amounts, as its values suggest | $1 se lee como lluvia por intervalo, según sugieren sus valores
values that the network has not validated still count | los valores que la red no ha validado cuentan igual
values that * marks as bad are left out | se omiten los valores que $1 marca como malos
values that * marks as suspect or estimated still count | los valores que $1 marca como sospechosos o estimados cuentan igual
the quality column * has marks whose meaning is not known (*), so their values count | la columna de calidad $1 tiene marcas de significado desconocido ($2), así que sus valores cuentan
empty those that are bad, or void them with an exclusion event | borre los que sean malos, o anúlelos después
a lone 255 in * is taken as a logger's marker for no value, and left out | un 255 aislado en $1 se toma como marca de dato faltante, y se omite
a lone 99 or 99.9 in * may be a marker for no value, but counts | un 99 o 99,9 aislado en $1 puede ser una marca de dato faltante, pero cuenta
* holds no values, so the file gives no ~ | $1 no trae valores, así que el archivo no da $2
gust | ráfaga
mean | viento medio
direction | dirección
rain | lluvia
* never passes 36 (99 aside) and may be in tens of degrees, but is read as degrees | $1 nunca pasa de 36 (salvo 99) y puede estar en decenas de grados, pero se lee en grados
if it is, add '(10s deg)' to its name | si es así, agregue '(10s deg)' a su nombre
the column * is not read | la columna $1 no se lee
the column * is not read, since it is no month | la columna $1 no se lee, porque no es un mes
the column * is given twice | la columna $1 está dos veces
no ~ is read, but * might hold it | no se lee $1, pero podría estar en $2
no ~ is read in the first rows, but * might hold it | no se lee $1 en las primeras filas, pero podría estar en $2
no rain is read: * is a rate, which cannot be added up | no se lee lluvia: $1 es una intensidad, que no se puede sumar
the ~ could be * or * | la columna de $1 podría ser $2 o $3
until then * is read | mientras no elija, se lee $1
* states no unit, and is taken to be in * like the other speed | $1 no indica unidad, y se toma en $2 como la otra velocidad
the name * says *, but the row of units says *, which is used | el nombre $1 dice $2, pero la fila de unidades dice $3, que es lo que se usa
* covers * min, but its rows are * min apart, so ~ | $1 cubre $2 min, pero sus filas están a $3 min, así que $4
stronger gusts between them are missed | se pierden las ráfagas más fuertes entre ellas
rain between them is missed | se pierde la lluvia entre ellas
the same rain counts more than once | la misma lluvia cuenta más de una vez
* is named as a rate, but counts as each row's amount, so the rain is wrong unless the rows are an hour apart | $1 parece una intensidad, pero cuenta como lluvia de cada fila, lo que solo es correcto con filas horarias
* seems to be measured at * m, but is corrected from the height_m of station *, which is * | $1 parece medido a $2 m, pero se corrige desde el height_m de la estación $3, que es $4
the file names its clock only as * | el archivo indica su reloj solo como $1
* files do not say whether they are on UTC or local time | los archivos $1 no dicen si están en UTC o en hora local
the stamps are read as * | las horas se leen como $1
at line * the stamps run straight through a clock change of * | en la línea $1 las horas siguen de largo en un cambio de hora de $2
at line * the stamp 00:00 goes back a day | en la línea $1 la hora 00:00 retrocede un día
every 00:00 is taken as the end of its date | cada 00:00 se toma como el fin de su fecha
it is taken as written, so write 24:00 if it ends its date | se toma tal cual, así que escriba 24:00 si es el fin de su fecha
many rows share their stamp and replace each other | muchas filas tienen la misma hora y se reemplazan entre sí
only the logger's most common array is read, and rows with another id are left out | solo se lee el arreglo más común del registrador, y se omiten las filas con otro id
only rain that is given for one hour is read | solo se lee la lluvia dada para una hora
totals over longer periods are left out | se omiten los totales de períodos más largos
the site has no station *, so its rows wait until it does | la faena no tiene la estación $1, así que sus filas esperan a que la tenga
the site has no station *, so its events wait until it does | la faena no tiene la estación $1, así que sus eventos esperan a que la tenga
the site has no source *, so its events wait until it does | la faena no tiene la fuente $1, así que sus eventos esperan a que la tenga
rows that name the station * stay with it, though the file was given for * | las filas que nombran la estación $1 quedan en ella, aunque el archivo se cargó para $2
the site's file.column gives * for *, but this file has no such column | el file.column de la faena indica $1 para $2, pero este archivo no tiene esa columna
there are no rows below the header | no hay filas bajo el encabezado
none of its rows could be used | no se pudo usar ninguna de sus filas
the file is empty | el archivo está vacío
found no ~ (it begins *) | no se encontró $1 (comienza con $2)
found no ~ (looked in *) | no se encontró $1 (se buscó en $2)
header that names a time, above rows with a date that can be read | un encabezado con una columna de fecha, sobre filas con fechas legibles
is an old .xls workbook, or one with a password | es una planilla .xls antigua, o tiene contraseña
save it as .xlsx or CSV | guárdela como .xlsx o CSV
is a binary Campbell file | es un archivo binario de Campbell
convert it to TOA5 with CardConvert | conviértalo a TOA5 con CardConvert
cannot be read | no se puede leer
it may be damaged or cut short (*) | puede estar dañado o incompleto ($1)
the line is longer than the limit of * characters | la línea supera el límite de $1 caracteres
is this a table? | ¿es una tabla?
a second header starts here, with other columns than line * | aquí comienza otro encabezado, con columnas distintas de las de la línea $1
split the file here and give both parts | divida el archivo aquí y cargue ambas partes
a single stamp does not show its interval | una sola hora no permite saber su intervalo
add a column interval_s | agregue una columna interval_s
* is *, which is no number | $1 es $2, que no es un número
* is *, which is no direction | $1 es $2, que no es una dirección
* is *, which is no time | $1 es $2, que no es una fecha
taken as missing | se toma como faltante
the others are taken as missing | las demás se toman como faltantes
it has * cells, but the header has * | tiene $1 celdas, pero el encabezado tiene $2
it has * cells, but most rows have * | tiene $1 celdas, pero la mayoría de las filas tiene $2
a number with a decimal comma needs quotes | un número con coma decimal necesita comillas
a cell that holds the separator needs quotes | una celda que contiene el separador necesita comillas
stamped *, * min after it was received | con hora $1, $2 min después de ser recibida
the likely cause is a wrong time zone, or else a wrong clock at station * | la causa probable es una zona horaria o un reloj errado en la estación $1
the likely cause is a wrong clock at station * | la causa probable es un reloj errado en la estación $1
this row and line * differ, but have the same type, source or station, name and time, so one would replace the other | esta fila y la línea $1 difieren, pero tienen igual tipo, fuente o estación, nombre y fecha, así que una reemplazaría a la otra
give each its own id in a column 'id', or remove one | dé a cada una su propio id en una columna 'id', o quite una
readings of station *, which is not defined | lecturas de la estación $1, que no está definida
events of station *, which is not defined | eventos de la estación $1, que no está definida
events of source *, which is not defined | eventos de la fuente $1, que no está definida
events of control *: source * has no control of that name with lasts | eventos del control $1: la fuente $2 no tiene un control de ese nombre que tenga duración (lasts)
activity events of source *, whose method takes none | eventos de actividad de la fuente $1, cuyo método no los usa
not valid YAML: * | no es YAML válido. Revise la sangría, las comillas y los corchetes (detalle en inglés: $1)
has a no-break space, which YAML does not take for a space | tiene un espacio duro, que YAML no toma como espacio
type it again | escríbalo de nuevo
unknown key * in * | clave desconocida $1 en $2
unknown key * | clave desconocida $1
the key * is given twice | la clave $1 está dos veces
the * '*' is used twice | el $1 '$2' se usa dos veces
if it is the rest of a number, write that with a decimal point and no comma | si es el resto de un número, escríbalo con punto decimal y sin coma
a threshold is required: give threshold_m_s, material or sieve_pct | falta el umbral: indique threshold_m_s, material o sieve_pct
give only one of threshold_m_s, material and sieve_pct | indique solo uno entre threshold_m_s, material y sieve_pct
* is required, or else an outline | falta $1, o bien un outline
source * has an area_m2 of *, but its outline encloses * m² | la fuente $1 tiene un area_m2 de $2, pero su polígono encierra $3 m²
area_m2 is used. | se usa area_m2. Bórrelo para usar el área del polígono.
* is no date and time | $1 no es una fecha y hora
until is before time | el término es anterior al inicio
no row has a date in *, which was given for the time | ninguna fila tiene una fecha en $1, que se eligió para la hora
* is required | falta $1
has no value | no tiene valor
* is no number | $1 no es un número
write digits and a decimal point, with no unit | escriba dígitos y punto decimal, sin unidad
* is out of range: it must be from * to * | $1 está fuera de rango: debe estar entre $2 y $3
* is out of range: it must be above * and at most * | $1 está fuera de rango: debe ser mayor que $2 y a lo más $3
* is not one of * | $1 no es uno de: $2
* is no time | $1 no es una fecha
write 2024-03-01, 2024-03-01T08:00 or 2024-03-01T08:00-03:00 | escriba 2024-03-01, 2024-03-01T08:00 o 2024-03-01T08:00-03:00
write 2024-03-01 or 2024-03-01T08:00 | escriba 2024-03-01 o 2024-03-01T08:00
write a month as 2024-03 | escriba el mes como 2024-03
* is no time zone | $1 no es una zona horaria
write a name such as America/Santiago, or an offset such as -04:00 | escriba un nombre como America/Santiago, o un desfase como -04:00
* is no duration | $1 no es una duración
write a whole number and a unit: 30min, 6h, 3d, 1mo or 3y | escriba un entero y una unidad: 30min, 6h, 3d, 1mo o 3y
write when-logged, or a schedule such as {every: 1d} | escriba when-logged, o una frecuencia como {every: 1d}
write the caps as {2023: 120, 2026: 95} | escriba los límites como {2023: 120, 2026: 95}
is no year | no es un año
expected a list | se esperaba una lista
expected a single value, not a list | se esperaba un solo valor, no una lista
expected a single value, not a mapping | se esperaba un solo valor, no claves con valores
expected keys with values, written as 'key: value' | se esperaban claves con valores, escritas como 'clave: valor'
* is no key of method * | $1 no es una clave del método $2
is no key of method * | no es una clave del método $1
no station * | no existe la estación $1
no source * | no existe la fuente $1
no phase * | no existe la fase $1
needs efficiency_pct | necesita efficiency_pct
needs lasts, in order to fade or be broken by a disturbance | necesita lasts para decaer o romperse con una perturbación
to must be after from | to debe ser posterior a from
an oval needs facing_deg, the bearing that its long side faces | un óvalo necesita facing_deg, el rumbo hacia el que mira su lado largo
must be another station than the source's own | debe ser una estación distinta de la propia de la fuente
the log law needs ten roughness lengths of height, and * m is less than 10 × roughness_m * | la ley logarítmica requiere una altura de diez rugosidades, y $1 m es menos que 10 × roughness_m $2
the definition is of site *, not of * | el archivo es de la faena $1, no de $2
give an outline or a route, not both | indique outline o route, no ambos
*, * km from the site's first place at * | $1, a $2 km del primer lugar de la faena, en $3
places may be at most * km from it | los lugares pueden estar a lo más a $1 km de él
crosses or touches itself near corner * | se cruza o se toca a sí mismo cerca del vértice $1
list the corners in their order around the edge | liste los vértices en su orden a lo largo del borde
is neither KML, KMZ nor GeoJSON | no es KML, KMZ ni GeoJSON
a GIS or CAD program can export it as one | un programa SIG o CAD puede exportarlo en uno de esos formatos
is a ZIP file with no KML in it | es un ZIP sin ningún KML
export a shapefile as KML or GeoJSON | exporte el shapefile como KML o GeoJSON
is a damaged or encrypted KMZ file | es un KMZ dañado o cifrado
is larger than the limit of * MiB, packed or unpacked | supera el límite de $1 MiB, comprimido o no
Nothing was written. | No se escribió nada.
There are no readings or activities in the span asked for. | No hay lecturas ni actividades en el período pedido.
a date alone means the start of that day | una fecha sola es el inicio de ese día
no site * was defined by * | la faena $1 aún no estaba definida el $2
site * was not defined by * | la faena $1 aún no estaba definida el $2
there is no site * | no existe la faena $1
site * has no source * | la faena $1 no tiene la fuente $2
*: ~ | $1: $2
`;
