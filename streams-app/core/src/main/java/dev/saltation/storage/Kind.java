package dev.saltation.storage;

/**
 * The kinds of entry that a site keeps. Each one's letter is part of its stored keys, and the names
 * of the series are stored too, so neither may change.
 */
public enum Kind {
  BOOKMARK('P'),
  DEFINITION('D'),
  BACKLOG('B'),
  EVENT('E'),
  STATION('S'),
  WIND('w'),
  RAIN('r'),
  RAIN_COUNTER('c'),
  WEATHER_HOUR('W'),
  SOURCE_DAY('H'),
  DAY_TOTAL('d'),
  MONTH_TOTAL('m'),
  YEAR_TOTAL('y'),
  STORM_HOUR('s'),
  STATION_WATCH('f'),
  CAP_YEAR('C'),
  ALERT('A'),
  ALERT_SUBJECTS('a'),
  SUSPECT_GUSTS('g'),
  INTERVALS('i'),
  WITHDRAWN_WIND('x'),
  WITHDRAWN_RAIN('z'),
  RETIREMENT('R'),
  PARKED_FACT('p'),
  REDO_LOG('L'),
  ALERTS_MUTED('M'),
  STATION_CLOCK('k'),
  HELD_STORM('h'),
  PM10('1'),
  PM25('2'),
  WITHDRAWN_PM10('3'),
  WITHDRAWN_PM25('4'),
  DISPERSION_HOUR('I'),
  DISPERSION_DAY('O'),
  FORESIGHT('F');

  final char letter;

  Kind(char letter) {
    this.letter = letter;
  }
}
