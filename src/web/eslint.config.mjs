import js from '@eslint/js';

export default [
    js.configs.recommended,
    {
        files: ['*.js'],
        languageOptions: { sourceType: 'script', ecmaVersion: 2022 },
        rules: {
            // The scripts are joined into one, and TypeScript checks the names that they share.
            'no-undef': 'off',
            'eqeqeq': 'error',
            'prefer-const': 'error',
            'max-len': ['error', 100],
            // Text from a link or a file must stay text.
            'no-eval': 'error',
            'no-restricted-properties': ['error', { property: 'innerHTML' },
                { property: 'outerHTML' }, { property: 'insertAdjacentHTML' }],
        },
    },
];
