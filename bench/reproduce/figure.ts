// What an experiment measures: one table and one chart for each figure.
import type { Estimate } from '../../schemas/outcome.js';
import { estimateOf } from '../../src/engine/planning/sampling/statistics.js';

export interface Heading {
  /** The chart's file name, without its ending. */
  name: string;
  title: string;
  /** What is measured, and what the settings are. */
  yLabel: string;
  xLabel: string;
  digits: number;
  /** The settings have an order, so a series is drawn as a line. */
  ordered?: boolean;
}

interface Measurement {
  panel: string;
  setting: string;
  series: string;
  value: Estimate;
}

export function exact(mean: number): Estimate {
  return { mean, standardError: 0 };
}

export class Figure {
  private readonly measurements: Measurement[] = [];

  constructor(readonly heading: Heading) {}

  /** A panel is a network, or a family of networks each of which adds its own value. */
  add(panel: string, setting: string | number, values: Record<string, Estimate>): void {
    for (const [series, value] of Object.entries(values)) {
      this.measurements.push({ panel, setting: String(setting), series, value });
    }
  }

  /** In the order in which they first came. */
  distinct(field: 'panel' | 'setting' | 'series'): string[] {
    return [...new Set(this.measurements.map((measurement) => measurement[field]))];
  }

  /** Over several networks the error is that of their mean, which includes their sampling errors. */
  at(panel: string, setting: string, series: string): Estimate | undefined {
    const values = this.measurements
      .filter((found) => found.panel === panel && found.setting === setting)
      .filter((found) => found.series === series)
      .map(({ value }) => value);
    return values.length > 1 ? estimateOf(values.map(({ mean }) => mean)) : values[0];
  }
}
