import { describeIndex, type Domain, type IndexName, type Indices } from '../analysis/catalogue.js';

const TITLES: Readonly<Record<Domain, string>> = {
  time: 'Time domain',
  frequency: 'Frequency domain',
  nonlinear: 'Nonlinear',
  turbulence: 'Heart rate turbulence',
  apnea: 'Apnea screening',
};

/** The indices of each domain that has any, under its title. */
export function byDomain(indices: Indices): [title: string, indices: Indices][] {
  return Object.entries(TITLES).flatMap(([domain, title]): [string, Indices][] => {
    const names = (Object.keys(indices) as IndexName[]).filter(
      (name) => describeIndex(name).domain === domain,
    );
    return names.length > 0 ? [[title, Object.fromEntries(names.map((name) => [name, indices[name]]))]] : [];
  });
}
