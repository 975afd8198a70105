import type { ReactNode } from 'react';
import { Field } from '../forms/field.js';
import { Form } from '../forms/form.js';
import { AccountPage } from './account-page.js';
import { useLogIn } from './use-log-in.js';

export function LogInPage(): ReactNode {
  const logIn = useLogIn();
  return (
    <AccountPage title="Log in" other={{ question: 'New here?', label: 'Create an account', path: '/sign-up' }}>
      <Form
        schema="Credentials"
        read={(field) => ({ email: field('email'), password: field('password') })}
        send={logIn}
        submitLabel="Log in"
      >
        <Field name="email" label="Email" type="email" autoComplete="email" placeholder="customer@example.com" />
        <Field name="password" label="Password" type="password" autoComplete="current-password" />
      </Form>
    </AccountPage>
  );
}
