// What `winref/schema` exports: the formats that other programs read and write.
export * from './article.ts';
export * from './config.ts';
export * from './constants.ts';
export * from './declared.ts';
export * from './record.ts';
export * from './report.ts';
export * from './technology.ts';
